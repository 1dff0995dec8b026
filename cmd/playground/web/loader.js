// Starts the page. The script main.js is stored compressed, which makes the file about 200 KB smaller.
import { readData } from "../../internal/view/htmlpage/web/dom.js";

readData("main-script").text().then((text) => {
  document.body.append(Object.assign(document.createElement("script"), { type: "module", textContent: text }));
});
