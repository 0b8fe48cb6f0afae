from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Change",
            fields=[
                ("serial", models.BigIntegerField(primary_key=True, serialize=False)),
                ("definitions", models.BinaryField()),
            ],
        ),
    ]
