// Some versions of Office show add-ins in Internet Explorer 11, Edge Legacy or an old Safari, where the bundles cannot
// run. This file is ES5 and is shipped as it is, so that the user is told and no ribbon button hangs.
/* global Office */
(function () {
  if (window.BigInt && window.WebAssembly && Array.prototype.at) return;

  var RIBBON_FUNCTIONS = ["solve", "planProduction", "buyEquipment", "planCutting", "runScenarios"];
  var MESSAGE =
    "Wholeplan cannot run here, because this Excel shows add-ins in an old browser. " +
    "Open the workbook in Excel on the web. Or, on Windows, use Microsoft 365 or Excel 2021 or later " +
    "with Microsoft Edge WebView2 installed; on a Mac or an iPad, update the system.";

  function explain(event) {
    var url = location.href.replace(/[?#].*/, "").replace(/[^/]*$/, "dialog.html");
    Office.context.ui.displayDialogAsync(url, { width: 36, height: 30 }, function (result) {
      if (result.error) return event.completed();
      // Ending the function would close its dialog.
      result.value.addEventHandler(Office.EventType.DialogEventReceived, function () {
        event.completed();
      });
    });
  }

  // By then a bundle that could be parsed has run, so this has the last word.
  document.addEventListener("DOMContentLoaded", function () {
    document.body.textContent = MESSAGE;
    document.body.style.cssText = "margin: 16px; height: auto; font: 14px/1.4 'Segoe UI', sans-serif";
    if (!window.Office) return;
    RIBBON_FUNCTIONS.forEach(function (name) {
      if (Office.actions) Office.actions.associate(name, explain);
    });
    Office.onReady(function () {});
  });
})();
