// The entry point `connexion/node`. Whatever is exported here is promised for all later releases.
export { readGraph, writeGraph } from './files/graph-file.js';
