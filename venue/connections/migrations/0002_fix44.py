from django.db import migrations, models

GATEWAYS = ("native", "fix", "drop_copy", "post_trade", "market_data", "fix44")


class Migration(migrations.Migration):
    dependencies = [
        ("connections", "0001_initial"),
    ]

    operations = [
        migrations.AlterField(
            model_name="connection",
            name="gateway",
            field=models.CharField(choices=[(each, each) for each in GATEWAYS], max_length=20),
        ),
        migrations.AddField(model_name="connection", name="may_reset", field=models.BooleanField(default=False)),
        migrations.AddField(model_name="connection", name="password_required", field=models.BooleanField(default=True)),
        migrations.AddField(model_name="connection", name="news", field=models.BooleanField(default=False)),
        migrations.AddField(model_name="connection", name="proprietary_tags", field=models.BooleanField(default=True)),
        migrations.AddField(
            model_name="connection",
            name="lens_method",
            field=models.CharField(choices=[("flow", "flow"), ("block", "block")], default="flow", max_length=5),
        ),
    ]
