"use strict";
keepUnsent(document.getElementById("sitting")).recall();
