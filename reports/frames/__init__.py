"""The frame and the title blocks of ДСТУ ГОСТ 2.104:2006, as plain data in millimetres."""
