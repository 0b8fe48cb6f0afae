from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="TickTable",
            fields=[
                ("name", models.CharField(max_length=128, primary_key=True, serialize=False)),
                ("bands", models.JSONField()),
                ("end", models.BigIntegerField()),
            ],
        ),
        migrations.CreateModel(
            name="Instrument",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("market", models.CharField(choices=[("TRQX", "TRQX"), ("TQEX", "TQEX")], max_length=4)),
                ("symbol", models.CharField(max_length=8)),
                ("listed", models.BooleanField(default=True)),
                ("row", models.JSONField()),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("market", "symbol"), name="one_symbol_per_market")],
            },
        ),
    ]
