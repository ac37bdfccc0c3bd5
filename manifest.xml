<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp
  xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
  xsi:type="TaskPaneApp">
  <Id>69968afd-3c11-4f25-8df2-3fb103a10017</Id>
  <Version>1.0.0.0</Version>
  <ProviderName>Wholeplan</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Wholeplan" />
  <Description DefaultValue="Finds and proves the best whole-unit production plan." />
  <IconUrl DefaultValue="https://localhost:3000/assets/icons/logo-32.png" />
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/assets/icons/logo-64.png" />
  <SupportUrl DefaultValue="https://localhost:3000/taskpane.html" />
  <Hosts>
    <Host Name="Workbook" />
  </Hosts>
  <Requirements>
    <Sets>
      <Set Name="ExcelApi" MinVersion="1.7" />
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/taskpane.html" />
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <DesktopFormFactor>
          <FunctionFile resid="Commands.Url" />
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabData">
              <Group id="Wholeplan.Group">
                <Label resid="Group.Label" />
                <Icon>
                  <bt:Image size="16" resid="Logo.16" />
                  <bt:Image size="32" resid="Logo.32" />
                  <bt:Image size="80" resid="Logo.80" />
                </Icon>
                <Control xsi:type="Button" id="Wholeplan.Solve">
                  <Label resid="Solve.Label" />
                  <Supertip>
                    <Title resid="Solve.Label" />
                    <Description resid="Solve.Tip" />
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Solve.16" />
                    <bt:Image size="32" resid="Solve.32" />
                    <bt:Image size="80" resid="Solve.80" />
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>solve</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Wholeplan.Make">
                  <Label resid="Make.Label" />
                  <Supertip>
                    <Title resid="Make.Label" />
                    <Description resid="Make.Tip" />
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Make.16" />
                    <bt:Image size="32" resid="Make.32" />
                    <bt:Image size="80" resid="Make.80" />
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planProduction</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Wholeplan.Buy">
                  <Label resid="Buy.Label" />
                  <Supertip>
                    <Title resid="Buy.Label" />
                    <Description resid="Buy.Tip" />
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Buy.16" />
                    <bt:Image size="32" resid="Buy.32" />
                    <bt:Image size="80" resid="Buy.80" />
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>buyEquipment</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Wholeplan.Cut">
                  <Label resid="Cut.Label" />
                  <Supertip>
                    <Title resid="Cut.Label" />
                    <Description resid="Cut.Tip" />
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Cut.16" />
                    <bt:Image size="32" resid="Cut.32" />
                    <bt:Image size="80" resid="Cut.80" />
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>planCutting</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Wholeplan.Scenarios">
                  <Label resid="Scenarios.Label" />
                  <Supertip>
                    <Title resid="Scenarios.Label" />
                    <Description resid="Scenarios.Tip" />
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Scenarios.16" />
                    <bt:Image size="32" resid="Scenarios.32" />
                    <bt:Image size="80" resid="Scenarios.80" />
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>runScenarios</FunctionName>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Wholeplan.Pane">
                  <Label resid="Pane.Label" />
                  <Supertip>
                    <Title resid="Pane.Label" />
                    <Description resid="Pane.Tip" />
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Logo.16" />
                    <bt:Image size="32" resid="Logo.32" />
                    <bt:Image size="80" resid="Logo.80" />
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <TaskpaneId>Wholeplan</TaskpaneId>
                    <SourceLocation resid="Pane.Url" />
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Logo.16" DefaultValue="https://localhost:3000/assets/icons/logo-16.png" />
        <bt:Image id="Logo.32" DefaultValue="https://localhost:3000/assets/icons/logo-32.png" />
        <bt:Image id="Logo.80" DefaultValue="https://localhost:3000/assets/icons/logo-80.png" />
        <bt:Image id="Solve.16" DefaultValue="https://localhost:3000/assets/icons/solve-16.png" />
        <bt:Image id="Solve.32" DefaultValue="https://localhost:3000/assets/icons/solve-32.png" />
        <bt:Image id="Solve.80" DefaultValue="https://localhost:3000/assets/icons/solve-80.png" />
        <bt:Image id="Cut.16" DefaultValue="https://localhost:3000/assets/icons/cut-16.png" />
        <bt:Image id="Cut.32" DefaultValue="https://localhost:3000/assets/icons/cut-32.png" />
        <bt:Image id="Cut.80" DefaultValue="https://localhost:3000/assets/icons/cut-80.png" />
        <bt:Image id="Buy.16" DefaultValue="https://localhost:3000/assets/icons/buy-16.png" />
        <bt:Image id="Make.16" DefaultValue="https://localhost:3000/assets/icons/make-16.png" />
        <bt:Image id="Buy.32" DefaultValue="https://localhost:3000/assets/icons/buy-32.png" />
        <bt:Image id="Make.32" DefaultValue="https://localhost:3000/assets/icons/make-32.png" />
        <bt:Image id="Buy.80" DefaultValue="https://localhost:3000/assets/icons/buy-80.png" />
        <bt:Image id="Make.80" DefaultValue="https://localhost:3000/assets/icons/make-80.png" />
        <bt:Image id="Scenarios.16" DefaultValue="https://localhost:3000/assets/icons/scenarios-16.png" />
        <bt:Image id="Scenarios.32" DefaultValue="https://localhost:3000/assets/icons/scenarios-32.png" />
        <bt:Image id="Scenarios.80" DefaultValue="https://localhost:3000/assets/icons/scenarios-80.png" />
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Commands.Url" DefaultValue="https://localhost:3000/commands.html" />
        <bt:Url id="Pane.Url" DefaultValue="https://localhost:3000/taskpane.html" />
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Group.Label" DefaultValue="Wholeplan" />
        <bt:String id="Solve.Label" DefaultValue="Solve" />
        <bt:String id="Cut.Label" DefaultValue="Plan cutting" />
        <bt:String id="Make.Label" DefaultValue="Plan production" />
        <bt:String id="Buy.Label" DefaultValue="Buy equipment" />
        <bt:String id="Scenarios.Label" DefaultValue="Run scenarios" />
        <bt:String id="Pane.Label" DefaultValue="Open planner" />
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="Solve.Tip" DefaultValue="Find the best plan for the model on this sheet. For a search of over four minutes, use Open planner." />
        <bt:String id="Cut.Tip" DefaultValue="Make the cheapest cut list for the pieces and the stock on this sheet. Adds an example if this sheet is no cutting order." />
        <bt:String id="Make.Tip" DefaultValue="Work out what to make in each period, within your capacity. Adds an example if this sheet is no production sheet." />
        <bt:String id="Buy.Tip" DefaultValue="Work out which machines to buy within your limits. Adds an example if this sheet is no purchase." />
        <bt:String id="Scenarios.Tip" DefaultValue="Solve every case on the Scenarios sheet and compare them side by side." />
        <bt:String id="Pane.Tip" DefaultValue="Check the model in words, pick its ranges, or start from a sample." />
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
