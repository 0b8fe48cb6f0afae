import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Firm",
            fields=[
                ("id", models.CharField(max_length=11, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=100)),
                ("market", models.CharField(choices=[("TRQX", "TRQX"), ("TQEX", "TQEX")], max_length=4)),
            ],
        ),
        migrations.CreateModel(
            name="TradingUser",
            fields=[
                ("id", models.CharField(max_length=25, primary_key=True, serialize=False)),
                ("sep_group", models.CharField(blank=True, max_length=25)),
                (
                    "sep",
                    models.CharField(
                        choices=[("cancel_incoming", "cancel_incoming"), ("cancel_resting", "cancel_resting")],
                        default="cancel_incoming",
                        max_length=20,
                    ),
                ),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="users", to="members.firm"
                    ),
                ),
            ],
        ),
    ]
