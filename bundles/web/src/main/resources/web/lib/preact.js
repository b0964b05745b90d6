// The build puts the library beside this file.
export { Component, h, render } from "./preact.module.js";
