from ninja import Router

router = Router(tags=["end of day"])
