import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("members", "0005_gateway_connections"),
    ]

    operations = [
        migrations.CreateModel(
            name="Connection",
            fields=[
                (
                    "id",
                    models.CharField(
                        max_length=25,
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
                    "gateway",
                    models.CharField(
                        choices=[
                            ("native", "native"),
                            ("fix", "fix"),
                            ("drop_copy", "drop_copy"),
                            ("post_trade", "post_trade"),
                            ("market_data", "market_data"),
                        ],
                        max_length=20,
                    ),
                ),
                ("organisation", models.CharField(blank=True, max_length=100)),
                (
                    "max_rate",
                    models.PositiveIntegerField(
                        default=1000, validators=[django.core.validators.MaxValueValidator(100000)]
                    ),
                ),
                ("addresses", models.JSONField(blank=True, default=list)),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("member", "member"),
                            ("sponsor", "sponsor"),
                            ("nominated_broker", "nominated_broker"),
                            ("service_bureau", "service_bureau"),
                            ("clearing_member", "clearing_member"),
                        ],
                        default="member",
                        max_length=20,
                    ),
                ),
                ("firms", models.JSONField(blank=True, default=list)),
                (
                    "clearing_member",
                    models.CharField(
                        blank=True,
                        max_length=11,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_.-]*\\Z",
                                "Use letters, digits and . _ -, and start with a letter or digit.",
                            )
                        ],
                    ),
                ),
                ("users", models.JSONField(blank=True, default=list)),
                ("trader_groups", models.JSONField(blank=True, default=list)),
                ("symbols", models.JSONField(blank=True, default=list)),
                ("trades_only", models.BooleanField(default=False)),
                ("monitors", models.BooleanField(default=False)),
                ("real_time", models.BooleanField(default=True)),
                ("queries", models.BooleanField(default=True)),
                (
                    "lock",
                    models.CharField(
                        blank=True, choices=[("operations", "operations"), ("passwords", "passwords")], max_length=20
                    ),
                ),
                ("wrong_passwords", models.PositiveIntegerField(default=0, editable=False)),
                ("last_logon_at", models.DateTimeField(editable=False, null=True)),
                ("active_at", models.DateTimeField(editable=False, null=True)),
                ("changed_at", models.DateTimeField(auto_now=True)),
                (
                    "firm",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="connections",
                        to="members.firm",
                    ),
                ),
                (
                    "user",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="connection",
                        to="members.tradinguser",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="FormerName",
            fields=[
                ("id", models.CharField(max_length=25, primary_key=True, serialize=False)),
            ],
        ),
        migrations.CreateModel(
            name="Password",
            fields=[
                (
                    "connection",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="password",
                        serialize=False,
                        to="connections.connection",
                    ),
                ),
                ("digest", models.CharField(max_length=256)),
                ("set_at", models.DateTimeField()),
                ("issued", models.BooleanField()),
            ],
        ),
    ]
