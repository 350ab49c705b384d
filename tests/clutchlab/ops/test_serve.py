import re

from tests.visitor import Visitor


def test_the_demo_lets_each_role_in_and_keeps_its_data_on_a_second_start(install):
    site = install()
    server = site.serve("--demo", "--web", "1", "--workers", "0")
    logins = server.logins()
    assert list(logins) == ["admin", "teacher", "student"]
    assert len(set(logins.values())) == 3
    admin, teacher, student = (Visitor(server.url).sign_in(*login) for login in logins.items())
    assert "Демонстраційний" in admin.open("/")
    assert "ДЕМО-31" in teacher.open("/")
    assert "Самостійний розрахунок" in student.open("/")

    assert "Проєктування зчеплення" in student.open("/") and "(зразок)" in student.open("/")
    assert "Зразок ескізу" in student.open("/submissions/11/")

    style = re.search(r"/static/site/site\.\w{12}\.css", student.open("/"))[0]
    response = student.get(style, **{"Accept-Encoding": "gzip"})
    assert response.headers["Content-Encoding"] == "gzip"
    assert "immutable" in response.headers["Cache-Control"]

    taken = site.run("serve", "--port", student.address.port, check=False)
    assert taken.returncode == 1 and "is in use" in taken.stderr
    assert server.stop() == 0

    again = site.serve("--demo", "--web", "1", "--workers", "0")
    assert again.logins() == logins
    assert "ДЕМО-31" in Visitor(again.url, **teacher.cookies).open("/")
    assert site.python("from calculations.models import Group; print(Group.objects.count())") == "1\n"


def test_without_the_demo_a_printed_code_lets_the_first_admin_in(install):
    site = install()
    server = site.serve("--web", "1", "--workers", "0")
    code = re.search(r"one-time code: (\S+)", server.output)[1]
    password = "a-long-enough-phrase"
    form = {"username": "admin", "code": code, "new_password1": password, "new_password2": password}

    assert Visitor(server.url).post("/code/", form).status == 302
    Visitor(server.url).sign_in("admin", password)
    server.stop()
    assert "one-time code" not in site.serve("--web", "1", "--workers", "0").output
    assert "one-time code" in site.run("admin").stdout
