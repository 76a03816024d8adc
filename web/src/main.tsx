import { App } from "./App";
import { detectLocale } from "./i18n/locale";
import { rememberLinkedOrganization } from "./session/organization";
import { start } from "./shell/start";

detectLocale();
rememberLinkedOrganization();
void start(<App />);
