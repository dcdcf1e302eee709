from django.db import models


class Customer(models.Model):
    name = models.CharField(max_length=100)
    email = models.CharField(max_length=200, unique=True)
    country = models.CharField(max_length=2)

    class Meta:
        managed = False
        db_table = "customer"

    def __str__(self) -> str:
        return self.name


class Product(models.Model):
    name = models.CharField(max_length=100)
    price = models.DecimalField(max_digits=10, decimal_places=2)
    active = models.BooleanField(default=True)

    class Meta:
        managed = False
        db_table = "product"

    def __str__(self) -> str:
        return self.name


class Order(models.Model):
    reference = models.CharField(max_length=20, unique=True)
    status = models.CharField(max_length=10)
    placed_at = models.DateTimeField()
    customer = models.ForeignKey(Customer, models.PROTECT)

    class Meta:
        managed = False
        db_table = "orders"

    def __str__(self) -> str:
        return self.reference


class OrderItem(models.Model):
    order = models.ForeignKey(Order, models.CASCADE, related_name="items")
    product = models.ForeignKey(Product, models.PROTECT)
    quantity = models.IntegerField(default=1)
    unit_price = models.DecimalField(max_digits=10, decimal_places=2)

    class Meta:
        managed = False
        db_table = "order_item"
        unique_together = [("order", "product")]
