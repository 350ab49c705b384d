import runpy

import pytest

from clutchlab.paths import SettingError


@pytest.fixture
def load(monkeypatch, tmp_path):
    def read(**environment):
        for name, value in {"CLUTCHLAB_DATA_DIR": str(tmp_path), **environment}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_module("clutchlab.settings.base")

    with pytest.warns(RuntimeWarning, match="found in sys.modules"):
        yield read


def test_the_defaults_are_safe_and_local(load, tmp_path):
    settings = load()

    assert settings["DEBUG"] is False
    assert settings["DATABASES"]["default"]["NAME"] == tmp_path / "clutchlab.sqlite3"
    assert set(settings["ALLOWED_HOSTS"]) == {"127.0.0.1", "localhost", "[::1]"}
    assert settings["SECURE_PROXY_SSL_HEADER"] is None
    assert not settings["MAIL_CONFIGURED"]
    assert settings["SECRET_KEY"] != load()["SECRET_KEY"]


def test_an_https_address_sets_the_host_the_cookies_and_the_proxy(load):
    settings = load(CLUTCHLAB_URL="https://labs.example.edu:8443/", CLUTCHLAB_ALLOWED_HOSTS="a.test, b.test")

    assert settings["PUBLIC_URL"] == "https://labs.example.edu:8443"
    assert settings["ALLOWED_HOSTS"][:3] == ["labs.example.edu", "a.test", "b.test"]
    assert settings["CSRF_TRUSTED_ORIGINS"] == ["https://labs.example.edu:8443"]
    assert settings["SESSION_COOKIE_SECURE"] and settings["SECURE_SSL_REDIRECT"]
    assert settings["PROXY_COUNT"] == 1


def test_the_settings_file_is_read_and_the_environment_wins(load, tmp_path):
    lines = ["# mail", "CLUTCHLAB_SMTP_HOST = mail.example.edu", "CLUTCHLAB_SMTP_PASSWORD='a=b #c'"]
    (tmp_path / "settings.env").write_text("\r\n".join([*lines, "CLUTCHLAB_SMTP_SECURITY=none"]), "utf-8-sig")

    settings = load(CLUTCHLAB_SMTP_SECURITY="SSL")

    assert (settings["EMAIL_HOST"], settings["EMAIL_HOST_PASSWORD"]) == ("mail.example.edu", "a=b #c")
    assert (settings["EMAIL_USE_SSL"], settings["EMAIL_USE_TLS"], settings["EMAIL_PORT"]) == (
        True,
        False,
        465,
    )


def test_a_bad_line_of_the_settings_file_is_named(load, tmp_path):
    (tmp_path / "settings.env").write_text("\nCLUTCHLAB_DEBUG\n")

    with pytest.raises(SettingError, match="Line 2"):
        load()


def test_a_postgresql_url_is_taken_apart(load):
    database = load(DATABASE_URL="postgres://lab:p%40ss@db.example.edu:5433/labs?sslmode=require")[
        "DATABASES"
    ]

    assert [database["default"][key] for key in ("USER", "PASSWORD", "PORT", "NAME")] == [
        "lab",
        "p@ss",
        5433,
        "labs",
    ]
    assert database["default"]["OPTIONS"]["sslmode"] == "require"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("CLUTCHLAB_URL", "https://example.edu/labs"),
        ("CLUTCHLAB_URL", "https://example.edu:port"),
        ("CLUTCHLAB_PROXIES", "-1"),
        ("CLUTCHLAB_TRUSTED_PROXIES", "proxy.example.edu"),
        ("CLUTCHLAB_DEBUG", "maybe"),
        ("CLUTCHLAB_S3_BUCKET", "one-with-no-keys"),
        ("DATABASE_URL", "mysql://lab:hunter2@db.example.edu/labs"),
        ("DATABASE_URL", "postgres://lab:hunter2@db.example.edu"),
    ],
)
def test_a_bad_setting_is_named_and_no_password_is_repeated(load, name, value):
    with pytest.raises(SettingError, match=name) as error:
        load(**{name: value})

    assert "hunter2" not in str(error.value)


def test_a_cyrillic_host_is_known_as_browsers_send_it(load):
    found = load(
        CLUTCHLAB_URL="https://Лаб.УКР:8443",
        CLUTCHLAB_ALLOWED_HOSTS=".приклад.укр",
        CLUTCHLAB_SMTP_HOST="пошта.укр",
    )

    assert found["CSRF_TRUSTED_ORIGINS"] == [found["PUBLIC_URL"]] == ["https://xn--80ac2a.xn--j1amh:8443"]
    assert found["ALLOWED_HOSTS"][:2] == ["xn--80ac2a.xn--j1amh", ".xn--80aikifvh.xn--j1amh"]
    assert found["EMAIL_HOST"].isascii() and found["DEFAULT_FROM_EMAIL"].isascii()
