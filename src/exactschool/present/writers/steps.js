(() => {
  const parts = [...document.querySelectorAll("main > .es-step, main > .es-figure, main > .es-answer")];
  const [stepwise, next, all] = ["stepwise", "next", "all"].map((id) => document.getElementById(id));
  let shown = parts.length;
  const show = (count) => {
    shown = count;
    parts.forEach((part, index) => part.classList.toggle("es-waiting", index >= shown));
    stepwise.hidden = shown < parts.length;
    next.hidden = all.hidden = !stepwise.hidden;
  };
  stepwise.onclick = () => { show(0); next.focus(); };
  next.onclick = () => { show(shown + 1); parts[shown - 1].scrollIntoView({ block: "nearest" }); };
  all.onclick = () => show(parts.length);
  document.querySelector("nav").hidden = false;
  show(shown);
})();
