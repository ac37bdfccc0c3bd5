/** Binds a `FunctionName` of the manifest. Excel is told that the function has ended, however it ends. */
export function onRibbonClick(functionName: string, action: () => Promise<void>): void {
  const handler = async (event: Office.AddinCommands.Event): Promise<void> => {
    try {
      await action();
    } finally {
      event.completed();
    }
  };
  Office.actions.associate(functionName, handler);
}
