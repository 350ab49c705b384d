"use strict";
// A slip's QR code carries the login and the code in the fragment.
const slip = new URLSearchParams(location.hash.slice(1));
if (slip.has("code")) {
  const fields = document.getElementById("code-form").elements;
  fields.username.value = slip.get("username") ?? "";
  fields.code.value = slip.get("code");
  (fields.old_password ?? fields.new_password1).focus();
  for (const link of document.querySelectorAll("[data-keeps-slip]")) link.hash = location.hash;
  history.replaceState(null, "", location.pathname + location.search);
}
