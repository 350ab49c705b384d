"""The steps of reading a list of students, which `rosters` runs in this order.

`titles` and `content` say what the columns are; `cutting` cuts rows into `items`, with `several` for a
cell of many people; `non_students` leaves items out; `naming` reads the names; `choosing` picks who is
taken; `telling` words the warnings.
"""
