from django.utils import timezone

from tests.trains import FREIGHT
from tests.yard_events import BEGAN, full_test


class Prepared:
    """A train on the board, through the API."""

    def __init__(self, person, body=FREIGHT):
        response = person.post("trains/", body)
        assert response.status_code == 201, response.content
        self.person, self.started, self.route = person, response.json(), f"trains/{response.json()['id']}/"

    def send(self, *events, by=None):
        response = (by or self.person).post(f"{self.route}events/", list(events))
        assert response.status_code == 200, response.content
        return response.json()

    def read(self):
        return self.person.get(self.route).json()

    def issue(self, **body):
        return self.person.post(f"{self.route}issue/", body)


def present(person, certificate):
    found = person.get(f"certificates/{certificate['id']}/").json()["present"]
    return found["state"], found["signal"], found["max_speed_kmh"]


def just_now(ended_min_ago=0):
    return full_test(shift_s=(timezone.now() - BEGAN).total_seconds() - 1500 - 60 * ended_min_ago)
