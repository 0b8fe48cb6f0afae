import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import venue.members.models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Firm",
            fields=[
                (
                    "id",
                    models.CharField(
                        max_length=11,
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
                ("market", models.CharField(choices=[("TRQX", "TRQX"), ("TQEX", "TQEX")], max_length=4)),
                ("dark_priority", models.BooleanField(default=False)),
                ("auction_priority", models.BooleanField(default=False)),
                ("group_priority", models.BooleanField(default=False)),
                ("serial", models.BigIntegerField(default=0, editable=False)),
            ],
        ),
        migrations.CreateModel(
            name="Node",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        default="main",
                        max_length=25,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_.-]*\\Z",
                                "Use letters, digits and . _ -, and start with a letter or digit.",
                            )
                        ],
                    ),
                ),
                ("groups", models.JSONField(blank=True, default=list)),
                ("serial", models.BigIntegerField(default=0, editable=False)),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="nodes", to="members.firm"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Clearing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("group", models.CharField(default="*", max_length=128)),
                ("ccp", models.CharField(choices=[("CBOE", "CBOE"), ("LCH", "LCH"), ("XCLR", "XCLR")], max_length=4)),
                (
                    "member",
                    models.CharField(
                        max_length=11,
                        validators=[
                            django.core.validators.RegexValidator(
                                "\\A[A-Za-z0-9][A-Za-z0-9_.-]*\\Z",
                                "Use letters, digits and . _ -, and start with a letter or digit.",
                            )
                        ],
                    ),
                ),
                ("account", models.CharField(blank=True, max_length=25)),
                (
                    "node",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="clearing", to="members.node"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TraderGroup",
            fields=[
                (
                    "id",
                    models.CharField(
                        max_length=11,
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
                    "node",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="trader_groups", to="members.node"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="TradingUser",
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
                    "access",
                    models.CharField(
                        choices=[("member", "member"), ("sponsored", "sponsored"), ("nominated", "nominated")],
                        default="member",
                        max_length=20,
                    ),
                ),
                ("groups", models.JSONField(blank=True, default=venue.members.models.every_group)),
                ("retail", models.BooleanField(default=False)),
                ("retail_lp", models.BooleanField(default=False)),
                ("block_discovery", models.BooleanField(default=True)),
                ("client_blocks", models.BooleanField(default=False)),
                ("block_trades", models.BooleanField(default=True)),
                (
                    "score_threshold",
                    models.PositiveSmallIntegerField(
                        default=0,
                        validators=[django.core.validators.MaxValueValidator(venue.members.models.highest_threshold)],
                    ),
                ),
                ("sep_group", models.CharField(blank=True, max_length=25)),
                (
                    "sep",
                    models.CharField(
                        choices=[("cancel_incoming", "cancel_incoming"), ("cancel_resting", "cancel_resting")],
                        default="cancel_incoming",
                        max_length=20,
                    ),
                ),
                ("member_group", models.CharField(blank=True, max_length=25)),
                ("internalisation_group", models.CharField(blank=True, max_length=25)),
                ("deferred_cancel", models.BooleanField(default=False)),
                ("cancel_on_disconnect", models.BooleanField(default=False)),
                (
                    "default_exec_instruction",
                    models.CharField(
                        choices=[
                            ("continuous_and_uncross", "continuous_and_uncross"),
                            ("continuous_only", "continuous_only"),
                            ("uncross_only", "uncross_only"),
                            ("uncross_then_continuous", "uncross_then_continuous"),
                        ],
                        default="continuous_and_uncross",
                        max_length=30,
                    ),
                ),
                ("default_bdn", models.BooleanField(default=False)),
                (
                    "default_minimum_size",
                    models.CharField(
                        blank=True, choices=[("first_fill", "first_fill"), ("for_life", "for_life")], max_length=20
                    ),
                ),
                (
                    "default_owner",
                    models.CharField(
                        blank=True, choices=[("retail", "retail"), ("retail_lp", "retail_lp")], max_length=20
                    ),
                ),
                ("meets_cbis", models.BooleanField(default=True)),
                (
                    "max_order_value",
                    models.BigIntegerField(
                        blank=True, null=True, validators=[django.core.validators.MinValueValidator(0)]
                    ),
                ),
                (
                    "max_gross_consideration",
                    models.BigIntegerField(
                        blank=True, null=True, validators=[django.core.validators.MinValueValidator(0)]
                    ),
                ),
                ("restricted", models.JSONField(blank=True, default=list)),
                ("serial", models.BigIntegerField(default=0, editable=False)),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="users", to="members.firm"
                    ),
                ),
                (
                    "node",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="users", to="members.node"
                    ),
                ),
                (
                    "trader_group",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="users",
                        to="members.tradergroup",
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="node",
            constraint=models.UniqueConstraint(fields=("firm", "name"), name="one_node_name_per_firm"),
        ),
        migrations.AddConstraint(
            model_name="clearing",
            constraint=models.UniqueConstraint(fields=("node", "group", "ccp"), name="one_arrangement_per_ccp"),
        ),
    ]
