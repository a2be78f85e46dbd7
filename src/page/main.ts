// The entry of the page's script. The server tells by the body's class which of the two it is.
import { startBrowsePage } from './browse-page.js';
import { ServePage } from './serve-page.js';

if (document.body.classList.contains('browse')) startBrowsePage();
else new ServePage().start();
