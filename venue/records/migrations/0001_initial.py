from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Cursor",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("batch", models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="Order",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("batch", models.BigIntegerField()),
                ("entered_at", models.DateTimeField()),
                ("updated_at", models.DateTimeField()),
                ("market", models.CharField(max_length=4)),
                ("symbol", models.CharField(max_length=128)),
                ("book", models.CharField(max_length=10)),
                ("firm", models.CharField(max_length=128)),
                ("user", models.CharField(max_length=128)),
                ("client_order_id", models.CharField(db_index=True, max_length=128)),
                ("side", models.CharField(max_length=4)),
                ("time_in_force", models.CharField(max_length=3)),
                ("price", models.BigIntegerField(null=True)),
                ("quantity", models.BigIntegerField()),
                ("display", models.BigIntegerField(null=True)),
                ("filled", models.IntegerField()),
                ("leaves", models.IntegerField()),
                ("status", models.CharField(max_length=15)),
                ("note", models.TextField()),
            ],
        ),
        migrations.CreateModel(
            name="PriceBand",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "market",
                        "symbol",
                        "kind",
                        "slot",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("market", models.CharField(max_length=4)),
                ("symbol", models.CharField(max_length=128)),
                ("kind", models.CharField(choices=[("quote", "Quote"), ("collar", "Collar")], max_length=6)),
                ("slot", models.BigIntegerField()),
                ("batch", models.BigIntegerField()),
                ("at", models.BigIntegerField()),
                ("low", models.BigIntegerField(null=True)),
                ("high", models.BigIntegerField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(db_index=True)),
                ("who", models.CharField(max_length=150)),
                ("action", models.CharField(max_length=40)),
                ("subject", models.CharField(max_length=200)),
                ("why", models.CharField(max_length=500)),
                ("refusal", models.TextField()),
                ("before", models.JSONField(null=True)),
                ("after", models.JSONField(null=True)),
                ("request_id", models.CharField(max_length=128)),
                ("batch", models.BigIntegerField(null=True)),
                ("entry", models.IntegerField(null=True)),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("batch", "entry"), name="audit_entry_once")],
            },
        ),
        migrations.CreateModel(
            name="Trade",
            fields=[
                ("id", models.BigIntegerField(primary_key=True, serialize=False)),
                ("batch", models.BigIntegerField()),
                ("at", models.DateTimeField(db_index=True)),
                ("market", models.CharField(max_length=4)),
                ("symbol", models.CharField(max_length=128)),
                ("book", models.CharField(max_length=10)),
                ("currency", models.CharField(max_length=3)),
                ("price", models.BigIntegerField()),
                ("quantity", models.IntegerField()),
                ("buy_order_id", models.BigIntegerField(db_index=True)),
                ("buy_firm", models.CharField(max_length=128)),
                ("buy_user", models.CharField(max_length=128)),
                ("buy_client_order_id", models.CharField(max_length=128)),
                ("buy_liquidity", models.CharField(max_length=1)),
                ("sell_order_id", models.BigIntegerField(db_index=True)),
                ("sell_firm", models.CharField(max_length=128)),
                ("sell_user", models.CharField(max_length=128)),
                ("sell_client_order_id", models.CharField(max_length=128)),
                ("sell_liquidity", models.CharField(max_length=1)),
                ("hidden", models.BooleanField()),
                ("cancelled_at", models.DateTimeField(null=True)),
                ("cancelled_by", models.CharField(max_length=128)),
                ("cancel_reason", models.CharField(max_length=500)),
            ],
            options={
                "indexes": [
                    models.Index(fields=["symbol", "id"], name="trade_by_symbol"),
                    models.Index(
                        condition=models.Q(("cancelled_at__isnull", False)), fields=["id"], name="trade_cancelled"
                    ),
                ],
            },
        ),
    ]
