// A bare Chromium: prints the page at $PAGE, presenting the first identity that NSS offers.
const { app, BrowserWindow, session } = require('electron');

app.commandLine.appendSwitch('disable-background-networking');
app.commandLine.appendSwitch('no-proxy-server');
app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1');
// The server is the test's own, and no root is trusted.
app.commandLine.appendSwitch('ignore-certificate-errors');
app.disableHardwareAcceleration();

app
  .whenReady()
  .then(async () => {
    session.defaultSession.setSpellCheckerLanguages([]);
    const { webContents } = new BrowserWindow({ show: false, webPreferences: { spellcheck: false } });
    await webContents.loadURL(process.env.PAGE);
    return webContents.executeJavaScript('document.body.innerText');
  })
  .catch(String)
  .then((text) => process.stdout.write(text, () => app.exit()));
