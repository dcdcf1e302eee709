from django.contrib import admin

from .models import Customer, Order, OrderItem, Product


class LargeTableAdmin(admin.ModelAdmin):
    list_per_page = 50
    # Spares a second count of the whole table.
    show_full_result_count = False


@admin.register(Customer)
class CustomerAdmin(LargeTableAdmin):
    list_display = ["name", "email", "country"]
    search_fields = ["name", "email"]
    ordering = ["name", "id"]


@admin.register(Product)
class ProductAdmin(LargeTableAdmin):
    search_fields = ["name"]
    ordering = ["name", "id"]


class OrderItemInline(admin.TabularInline):
    model = OrderItem
    autocomplete_fields = ["product"]
    ordering = ["id"]
    extra = 0


@admin.register(Order)
class OrderAdmin(LargeTableAdmin):
    list_display = ["reference", "status", "placed_at", "customer"]
    list_select_related = ["customer"]
    search_fields = ["reference"]
    autocomplete_fields = ["customer"]
    ordering = ["-id"]
    inlines = [OrderItemInline]
