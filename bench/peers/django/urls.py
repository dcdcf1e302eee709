from pathlib import Path

from django.contrib import admin
from django.urls import path
from django.views.decorators.cache import cache_control
from django.views.static import serve

# Stands in for a web server: the browser fetches each file once.
static_file = cache_control(max_age=31_536_000, immutable=True)(serve)

urlpatterns = [
    path("admin/", admin.site.urls),
    path("static/<path:path>", static_file, {"document_root": Path(admin.__file__).parent / "static"}),
]
