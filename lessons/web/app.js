// The stage inside a Streamlit page.
import { Outbox } from "./inputs.js";
import { Stage } from "./stage.js";

let plotly;

function loaded(tag, properties) {
  return new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement(tag), properties, { onload, onerror })));
}

const styled = Promise.all(["stage.css", "pages.css"].map((name) => loaded("link", { rel: "stylesheet", href: new URL(name, import.meta.url) })));
let current;

// The browser's own Back and Forward. Between pages, Streamlit follows them itself.
addEventListener("popstate", () => {
  if (current?.path === location.pathname) current.stage.send({ type: "history", query: location.search.slice(1) });
});

// Streamlit calls this with every new screen.
export async function update({ data, parentElement, setStateValue }) {
  await styled;
  if (data.screen.figure) plotly ??= loaded("script", { src: data.plotly }).then(() => window.Plotly);
  if (!parentElement.contains(current?.stage.root ?? null)) {
    current?.stage.close();
    const root = parentElement.appendChild(document.createElement("div"));
    const outbox = new Outbox(root, (batch) => current.setStateValue("batch", batch));
    const send = (event) => root.isConnected && outbox.send(event);
    const stage = new Stage(root, { send, plotly: () => plotly, palette: data.palette, keys: data.paging ? window : null });
    current = { outbox, stage };
  }
  Object.assign(current, { setStateValue, path: location.pathname });
  current.outbox.acknowledged(data.handled);
  const turned = current.stage.screen && current.stage.screen.id !== data.screen.id;
  if (turned && current.stage.root.getBoundingClientRect().top < 0) document.querySelector("[data-testid=stMain]").scrollTo(0, 0);
  await current.stage.show(data.screen);
}
