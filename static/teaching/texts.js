"use strict";
// Whether replies are required matters only where there are questions.
{
  const count = document.getElementById("id_question_count");
  const follow = () => { document.getElementById("replies-rule").hidden = !(Number(count.value) > 0); };
  count.addEventListener("input", follow);
  follow();
}
