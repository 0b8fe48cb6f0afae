import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import venue.lens.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("members", "0005_gateway_connections"),
    ]

    operations = [
        migrations.CreateModel(
            name="Provider",
            fields=[
                (
                    "id",
                    models.CharField(
                        max_length=20,
                        primary_key=True,
                        serialize=False,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_.-]*\\Z",
                                "Use letters, digits and . _ -, and start with a letter or digit.",
                            )
                        ],
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("host", models.CharField(max_length=253)),
                (
                    "port",
                    models.PositiveIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(65535),
                        ]
                    ),
                ),
                ("tls", models.BooleanField(default=False)),
                (
                    "certificate",
                    models.TextField(blank=True, validators=[django.core.validators.MaxLengthValidator(20000)]),
                ),
                (
                    "sender_comp_id",
                    models.CharField(
                        max_length=32,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_.-]*\\Z",
                                "Use letters, digits and . _ -, and start with a letter or digit.",
                            )
                        ],
                    ),
                ),
                (
                    "target_comp_id",
                    models.CharField(
                        max_length=32,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_.-]*\\Z",
                                "Use letters, digits and . _ -, and start with a letter or digit.",
                            )
                        ],
                    ),
                ),
                ("enabled", models.BooleanField(default=True)),
                ("methods", models.JSONField(blank=True, default=venue.lens.models.every_method)),
                ("groups", models.JSONField(blank=True, default=list)),
                ("serial", models.BigIntegerField(default=0, editable=False)),
                (
                    "firm",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="members.firm",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="NamedStrategy",
            fields=[
                (
                    "name",
                    models.CharField(
                        max_length=32,
                        primary_key=True,
                        serialize=False,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_.-]*\\Z",
                                "Use letters, digits and . _ -, and start with a letter or digit.",
                            )
                        ],
                    ),
                ),
                (
                    "base",
                    models.CharField(
                        choices=[
                            ("post_then_seek", "post_then_seek"),
                            ("ioc_then_seek", "ioc_then_seek"),
                            ("seek", "seek"),
                        ],
                        default="seek",
                        max_length=20,
                    ),
                ),
                (
                    "rests_for",
                    models.PositiveBigIntegerField(
                        default=0, validators=[django.core.validators.MaxValueValidator(28800000000)]
                    ),
                ),
                ("providers", models.JSONField(blank=True, default=list)),
                (
                    "most_per_provider",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000000),
                        ],
                    ),
                ),
                ("firms", models.JSONField(blank=True, default=list)),
                ("enabled", models.BooleanField(default=True)),
                ("serial", models.BigIntegerField(default=0, editable=False)),
            ],
            options={
                "verbose_name_plural": "named strategies",
            },
        ),
        migrations.CreateModel(
            name="ProviderGroup",
            fields=[
                (
                    "number",
                    models.PositiveIntegerField(
                        primary_key=True,
                        serialize=False,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(999999),
                        ],
                    ),
                ),
                ("name", models.CharField(max_length=100)),
            ],
        ),
        migrations.CreateModel(
            name="Credentials",
            fields=[
                (
                    "provider",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="lens.provider",
                    ),
                ),
                (
                    "username",
                    models.CharField(
                        blank=True,
                        max_length=64,
                        validators=[django.core.validators.RegexValidator("\\A[ -~]*\\Z", "Use printable ASCII only.")],
                    ),
                ),
                (
                    "password",
                    models.CharField(
                        blank=True,
                        max_length=128,
                        validators=[django.core.validators.RegexValidator("\\A[ -~]*\\Z", "Use printable ASCII only.")],
                    ),
                ),
            ],
        ),
    ]
