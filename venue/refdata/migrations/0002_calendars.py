import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("refdata", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Calendar",
            fields=[
                ("opens", models.TimeField(null=True)),
                ("lit_closes", models.TimeField(null=True)),
                ("dark_closes", models.TimeField(null=True)),
                ("primary", models.CharField(max_length=4, primary_key=True, serialize=False)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="SpecialDay",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("opens", models.TimeField(null=True)),
                ("lit_closes", models.TimeField(null=True)),
                ("dark_closes", models.TimeField(null=True)),
                ("day", models.DateField()),
                ("standard", models.BooleanField(default=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("holiday", "Holiday"),
                            ("half day", "Half Day"),
                            ("own hours", "Own Hours"),
                            ("ordinary", "Ordinary"),
                        ],
                        max_length=10,
                    ),
                ),
                ("name", models.CharField(max_length=128)),
                ("primary_closes", models.TimeField(null=True)),
                (
                    "calendar",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="special_days", to="refdata.calendar"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("calendar", "day", "standard"), name="one_entry_per_day")
                ],
            },
        ),
    ]
