"""Work that leaves the request: the queue, long jobs, mail, and calls to outside services."""
