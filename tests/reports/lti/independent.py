"""lti1p3platform, which we didn't write, as a site. It makes and checks every token; this only routes."""

from html import escape

from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.membership import Context
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService, NamesRoleProvisioningService

from tests.reports.lti.launching import INSTRUCTOR, LEARNER
from tests.reports.lti.server import key_pair

PEOPLE = {
    "t": ("Ірина Коваленко", INSTRUCTOR),
    "s1": ("Лев Антонюк", LEARNER),
    "s2": ("Ніна Гнатюк", LEARNER),
}


class Adapted(Request):
    def build_metadata(self, asked):
        return {"method": asked.method, "get_data": asked.query, "headers": asked.headers, "json": asked.json}


class Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, url, tool):
        private, public = key_pair("moodle")
        self._registration = (
            Registration()
            .set_iss(url)
            .set_client_id("tool")
            .set_deployment_id("1")
            .set_oidc_login_url(f"{tool}/lti/login/")
            .set_launch_url(f"{tool}/lti/launch/")
            .set_deeplink_launch_url(f"{tool}/lti/launch/")
            .set_tool_key_set_url(f"{tool}/lti/keys/")
            .set_platform_private_key(private)
            .set_platform_public_key(public)
        )

    def get_registration_by_params(self):
        return self._registration


class Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class Message(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, launch_data):
        fields = "".join(
            f'<input name="{n}" value="{escape(launch_data[n])}">' for n in ("id_token", "state")
        )
        form = f'<form method="post" action="{launch_data["launch_url"]}">{fields}</form>'
        return form + "<script>document.forms[0].submit()</script>"


class Roster(NamesRoleProvisioningService):
    def get_context_by_id(self):
        return Context("c", "AT", "Автомобілі")

    def get_member_data_page(self):
        return {
            "content": [{"user_id": sub, "name": n, "roles": [role]} for sub, (n, role) in PEOPLE.items()]
        }


class Gradebook(AssignmentsGradesService):
    find_lineitems = find_lineitem = create_lineitem = update_lineitem = delete_lineitem = get_results = None

    def update_score(self, line_item_id, score):
        self.scores.append(score)
        return UpdateScoreStatus.SUCCESS


class Site:
    def __init__(self, tool):
        self.url, self.tool = "", tool
        self.items, self.received = [], []

    def __call__(self, asked):
        page = getattr(self, asked.path.rpartition("/")[2], None)
        return page(asked, Configuration(url=self.url, tool=self.tool)) if page else (404, "", {})

    def course(self, asked, configuration):
        login = Login(None, configuration)
        login.set_lti_message_hint(asked.query["do"])
        address = escape(login.initiate_login(asked.query["as"]))
        return (
            200,
            f'<iframe width="900" height="500" src="{address}"></iframe><a href="{address}">Open</a>',
            {},
        )

    def auth(self, asked, configuration):
        message, sub = Message(Adapted(asked), configuration), asked.query["login_hint"]
        message.set_user_data(sub, [PEOPLE[sub][1]], PEOPLE[sub][0])
        message.set_launch_context_claim("c", context_title="Автомобілі")
        message.set_nrps(f"{self.url}/members")
        if asked.query["lti_message_hint"] == "select":
            message.set_dl(f"{self.url}/selected")
        else:
            message.set_resource_link_claim("r", title=self.items[0]["title"])
            message.set_custom_parameters_claim(self.items[0]["custom"])
            message.set_ags(f"{self.url}/items", f"{self.url}/items/1", results_service_enabled=False)
        return 200, message.lti_launch(), {}

    def selected(self, asked, configuration):
        self.items = configuration.validate_deeplinking_resp(asked.form)
        return 200, f"<h1>Added: {escape(self.items[0]['title'])}</h1>", {}

    def keys(self, asked, configuration):
        return 200, configuration.get_jwks(), {}

    def token(self, asked, configuration):
        return 200, configuration.get_access_token(asked.form), {}

    def members(self, asked, configuration):
        service = Roster(Adapted(asked), configuration, f"{self.url}/members")
        answer = service.handle_resp(service.handle_get_members)
        return answer.code, answer.result, {}

    def scores(self, asked, configuration):
        service = Gradebook(Adapted(asked), configuration, f"{self.url}/items", f"{self.url}/items/1")
        service.scores = self.received
        return service.handle_resp(service.handle_update_score, line_item_id="1").code, "", {}
