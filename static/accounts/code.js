"use strict";
// A slip's QR code carries the login and the code in the fragment.
const slip = new URLSearchParams(location.hash.slice(1));
if (slip.has("code")) {
  const fields = document.getElementById("code-form").elements;
  fields.username.value = slip.get("username") ?? "";
  fields.code.value = slip.get("code");
  fields.new_password1.focus();
  history.replaceState(null, "", location.pathname);
}
