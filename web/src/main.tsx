import { App } from "./App";
import { detectLocale } from "./i18n/locale";
import { start } from "./shell/start";

detectLocale();
void start(<App />);
