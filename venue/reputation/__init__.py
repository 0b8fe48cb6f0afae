"""The assessment of buy-side traders' tiers: due on the venue's clock, judged by the worker, applied by the engine."""
