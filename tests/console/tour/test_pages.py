from tests.console.acting import said

PLAY = "/tour/scenes/block/play/"


def test_there_is_no_tour_outside_the_demo(house, operator, api, settings):
    house.start("block")
    settings.DEMO = False
    token = api("operator")
    answers = [
        *map(operator.get, ("/tour/", "/tour/guide/")),
        *map(operator.post, (PLAY, "/tour/stop/", "/tour/guide/close/")),
        token.get("/api/v1/demo/tour"),
        *map(token.post, ("/api/v1/demo/tour/scenes/block/play", "/api/v1/demo/tour/stop")),
    ]
    assert {answer.status_code for answer in answers} == {404}
    assert 'id="guide"' not in operator.get("/halts/").text


def test_the_guide_is_for_staff_and_stays_with_those_who_saw_the_scene(house, operator, browse):
    auditor, member = browse("auditor"), browse("member_admin")
    assert [PLAY in each.get("/tour/").text for each in (operator, auditor)] == [True, False]
    assert operator.post(PLAY).url == "/instruments/TRQX/TOURx/blocks/"
    assert "is still playing" in said(operator.post("/tour/scenes/halt/play/"))
    assert operator.post("/tour/scenes/nothing/play/").status_code == 404
    house.go_on(until=house.told)

    def sees_it(client, path="/halts/"):
        return "wants 40,000 shares" in client.get(path).text

    assert [sees_it(operator), sees_it(auditor, "/tour/guide/"), sees_it(member, "/portal/A/")] == [True, True, False]
    house.go_on()
    assert [sees_it(operator), sees_it(auditor), sees_it(browse("supervisor"))] == [True, True, False]
    assert "Next: An unreliable user excluded" in operator.get("/tour/guide/").text
    assert operator.post("/tour/guide/close/", headers={"Referer": "https://elsewhere.example/"}).url == "/tour/"
    assert [sees_it(operator), sees_it(operator, "/tour/")] == [False, True]
    assert operator.get("/tour/guide/").status_code == 204


def test_the_api_plays_tells_and_stops(house, api):
    token = api("operator")
    assert token.post("/api/v1/demo/tour/scenes/halt/play").json()["latest"]["progress"] == "playing"
    assert token.post("/api/v1/demo/tour/scenes/block/play").status_code == 409
    house.go_on(until=house.told)
    scenes = token.post("/api/v1/demo/tour/stop").json()["scenes"]
    first, last = scenes[1]["latest"]["steps"]
    assert (len(scenes), scenes[1]["latest"]["progress"], last["text"]) == (10, "stopped", "Stopped by operator.")
    assert first["links"][0]["url"].startswith("/trades/")
