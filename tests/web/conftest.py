import pytest

from support.serving import serving


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """Where the server runs."""
    return tmp_path_factory.mktemp("served")


@pytest.fixture(scope="session")
def server(folder):
    with serving(folder=folder) as running:
        yield running
