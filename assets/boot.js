// Stands in each page right after office.js, which on the web sends a ribbon click before any bundle can have arrived.
// It is ES5, since some versions of Office show add-ins in Internet Explorer 11, Edge Legacy or an old Safari, where the
// bundles cannot run: there the user is told, and no ribbon button hangs.
/* global Office */
(function () {
  var RIBBON_FUNCTIONS = ["solve", "planProduction", "buyEquipment", "planCutting", "runScenarios"];
  var TOO_OLD =
    "Wholeplan cannot run here, because this Excel shows add-ins in an old browser. " +
    "Open the workbook in Excel on the web. Or, on Windows, use Microsoft 365 or Excel 2021 or later " +
    "with Microsoft Edge WebView2 installed; on a Mac or an iPad, update the system.";
  var NOT_LOADED = "Wholeplan could not be loaded from its server. Check the connection, then try again.";
  // In milliseconds. An older page was loaded ahead of the click.
  var LONGEST_START = 120000;
  var isOld = !(window.BigInt && window.WebAssembly && Array.prototype.at);
  var waiting = [];
  var handle = null;
  var isFirst = true;

  function takeClicks(taker) {
    handle = taker;
    waiting.splice(0).forEach(taker);
  }

  function receive(functionName, event) {
    // A click may itself have started this page, and Excel counts its five minutes from then.
    var age = performance.now();
    var click = {
      functionName: functionName,
      event: event,
      at: Date.now() - (isFirst && age < LONGEST_START ? age : 0),
    };
    isFirst = false;
    if (handle) handle(click);
    else waiting.push(click);
  }

  function explain(click) {
    var view = JSON.stringify({ kind: "faults", faults: [{ message: NOT_LOADED }], notShown: 0 });
    var url = location.href.replace(/[?#].*/, "").replace(/[^/]*$/, "dialog.html");
    var address = isOld ? url : url + "#view=" + encodeURIComponent(view);
    Office.context.ui.displayDialogAsync(address, { width: 36, height: 30 }, function (result) {
      function end() {
        click.event.completed();
      }
      if (result.error) return end();
      // Ending the function would close its dialog.
      result.value.addEventHandler(Office.EventType.DialogEventReceived, end);
      result.value.addEventHandler(Office.EventType.DialogMessageReceived, end);
    });
  }

  window.wholeplanRibbon = { takeClicks: isOld ? function () {} : takeClicks };
  if (window.Office && Office.actions) {
    RIBBON_FUNCTIONS.forEach(function (name) {
      Office.actions.associate(name, function (event) {
        receive(name, event);
      });
    });
  }

  // By then a bundle that could be fetched and parsed has run, so this has the last word.
  document.addEventListener("DOMContentLoaded", function () {
    if (isOld) {
      document.body.textContent = TOO_OLD;
      document.body.style.cssText = "margin: 16px; height: auto; font: 14px/1.4 'Segoe UI', sans-serif";
    }
    if (handle || !window.Office) return;
    Office.onReady(function () {
      takeClicks(explain);
    });
  });
})();
