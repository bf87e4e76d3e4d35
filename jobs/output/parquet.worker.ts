export { packGroup as default } from './row-group.js';
