"""Reading an untrusted file in a short-lived process, whose crash or appetite can't harm the site.

`running` starts and watches the process, and `child` is what runs in it.
"""
