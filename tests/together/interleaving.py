"""Stops one request at a chosen point while another runs. No outcome depends on how fast either is."""

from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from threading import Event

from django.db import connection, connections

PATIENCE = 120  # seconds, after which a thread is taken to hang
_WAITING = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"


def interleave(first, second, point, everywhere=False):
    """Runs `second` until it ends or waits for a lock, while `first` stands at its point of this number.

    The points are the start and the commit of each transaction; with `everywhere`, each read between too.
    Returns both results, or None if `first` has fewer points.
    """
    race = _Race(point, everywhere)
    with ThreadPoolExecutor(2) as pool:
        try:
            one = pool.submit(race.run_first, first)
            _until(one, race.stopped.is_set)
            if not race.stopped.is_set():
                one.result()
                return None
            other = pool.submit(race.run_second, second)
            _until(other, race.second_waits)
        finally:
            race.go_on.set()
        return one.result(PATIENCE), other.result(PATIENCE)


def _until(future, happened):
    for _look in range(PATIENCE * 200):
        if happened() or wait([future], 0.005).done:
            return
    raise TimeoutError("A request neither ends nor waits.")


class _Race:
    def __init__(self, point, everywhere):
        self.points_left, self.everywhere = point, everywhere
        self.stopped, self.go_on, self.second_writes = Event(), Event(), Event()
        self.first_holds_locks = False

    def run_first(self, request):
        with _own_connection(self._note_query) as database:
            commit, set_autocommit = database.commit, database.set_autocommit

            def stop_and_commit():
                self._pass_point(holding_locks=True)
                commit()

            def stop_and_begin(autocommit, **options):
                if not autocommit:
                    self._pass_point(holding_locks=False)
                set_autocommit(autocommit, **options)

            database.commit, database.set_autocommit = stop_and_commit, stop_and_begin
            return request()

    def _note_query(self, sql):
        if self.everywhere and not connection.in_atomic_block and sql.startswith("SELECT"):
            self._pass_point(holding_locks=False)

    def _pass_point(self, holding_locks):
        self.points_left -= 1
        if self.points_left == -1:
            self.first_holds_locks = holding_locks
            self.stopped.set()
            assert self.go_on.wait(PATIENCE)

    def run_second(self, request):
        with _own_connection(self._note_write):
            return request()

    def _note_write(self, sql):
        if not sql.startswith("SELECT"):
            self.second_writes.set()

    def second_waits(self):
        if connection.vendor == "sqlite":
            return self.first_holds_locks and self.second_writes.is_set()
        with connection.cursor() as cursor:
            cursor.execute(_WAITING)
            return cursor.fetchone() is not None


@contextmanager
def _own_connection(before_query):
    def watch(execute, sql, *arguments):
        before_query(sql)
        return execute(sql, *arguments)

    try:
        with connection.execute_wrapper(watch):
            yield connections["default"]
    finally:
        connection.close()
