import { Route, Switch } from "wouter";
import { start } from "../shell/start";
import { Console } from "./Console";
import "./console.css";
import { TeamLogin } from "./TeamLogin";

void start(
  <Switch>
    <Route path="/team-login" component={TeamLogin} />
    <Route component={Console} />
  </Switch>,
);
