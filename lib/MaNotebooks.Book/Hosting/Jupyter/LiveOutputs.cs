using System.Text;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace MaNotebooks.Book.Hosting.Jupyter;

/// <summary>A running cell's events, as the messages that Jupyter shows.</summary>
/// <param name="count">The cell's number.</param>
/// <param name="publish">Takes a message's type and its content.</param>
internal sealed class LiveOutputs(int count, Action<string, JsonObject> publish)
{
    private readonly Lock gate = new();

    // A loop may write millions of times, so text waits for the next flush, or for another kind of output.
    private readonly StringBuilder written = new();
    private string stream = "stdout";

    /// <summary>Why the cell failed, if it did.</summary>
    public string? Failure { get; private set; }

    public void Announce(string code) =>
        publish("execute_input", new() { ["code"] = code, ["execution_count"] = count });

    public void Add(KernelEvent happened)
    {
        lock (gate)
        {
            try
            {
                Translate(happened);
            }
            catch (Exception failure)
            {
                // The kernel would drop it in silence, and all the cell's later outputs with it.
                Fail($"An output cannot be shown: {failure.Message}");
            }
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            if (written.Length > 0)
                publish("stream", new() { ["name"] = stream, ["text"] = written.ToString() });
            written.Clear();
        }
    }

    // A chart gets a picture for viewers that cannot draw it, and a number gets its digits for consoles.
    private static JsonObject Bundle(DisplayEvent shown)
    {
        JsonObject data = CellOutput.Bundle(shown, text => text);
        if (shown.FormattedValues.FirstOrDefault(form => form.MimeType == Notebook.PlotlyMimeType) is { } chart)
            data[ChartPicture.MimeType] = ChartPicture.Of(chart.Value);
        else if (shown.Value is IConvertible plain)
            data[PlainTextFormatter.MimeType] ??= plain.ToDisplayString(PlainTextFormatter.MimeType);
        return data;
    }

    private void Translate(KernelEvent happened)
    {
        if (CellOutput.Written(happened) is var (name, text))
            Write(name, text);
        else if (CellOutput.Shown(happened) is { } shown)
            Show(shown);
        else if (CellOutput.Failure(happened) is { } reason)
            Fail(reason);
        else if (happened is DiagnosticsProduced compiled)
            Warn(compiled);
    }

    private void Write(string name, string text)
    {
        if (name != stream)
            Flush();
        stream = name;
        written.Append(text);
    }

    private void Show(DisplayEvent shown)
    {
        Flush();
        JsonObject content = new() { ["data"] = Bundle(shown), ["metadata"] = new JsonObject() };
        if (shown is ReturnValueProduced)
        {
            content["execution_count"] = count;
            publish("execute_result", content);
            return;
        }

        if (shown.ValueId is { } id)
            content["transient"] = new JsonObject { ["display_id"] = id };
        publish(shown is DisplayedValueUpdated ? "update_display_data" : "display_data", content);
    }

    // An error in an imported script may be told twice: as the script's, and as the cell's.
    private void Fail(string reason)
    {
        Flush();
        if (reason != Failure)
            publish("error", CellOutput.Error(reason));
        Failure = reason;
    }

    // Errors come again with the failure. CS1701 only says that .NET is newer than the library.
    private void Warn(DiagnosticsProduced compiled)
    {
        foreach (var (diagnostic, line) in compiled.Diagnostics.Zip(compiled.FormattedDiagnostics))
        {
            if (diagnostic is { Severity: DiagnosticSeverity.Warning, Code: not "CS1701" })
                Write("stderr", $"{line.Value}\n");
        }
    }
}
