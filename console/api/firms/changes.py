from ninja import Router

router = Router(tags=["firm: changes"])
