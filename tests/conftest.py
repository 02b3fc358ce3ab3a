import pytest
from hypothesis import HealthCheck, settings

from korient.cli import main

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=120,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--both-hosts", action="store_true", help="run all browser tests on the site too"
    )


@pytest.fixture
def cli(capsys):
    """Runs a command line, checks its exit status, and returns its output lines and its errors."""

    def run(*arguments, status=0):
        assert main([str(argument) for argument in arguments]) == status
        out, err = capsys.readouterr()
        return out.splitlines(), err

    return run
