using System.Text.Json;
using Microsoft.CodeAnalysis.Scripting;

namespace MaNotebooks.Book.Homework;

/// <summary>The process in which a student's code runs. <see cref="ExaminerProcess"/> is its other end.</summary>
internal static class Examiner
{
    public const string Command = "examine", Ready = "ready";

    /// <summary>Reads one line of work, and writes a line when it is ready and one for each mark.</summary>
    public static async Task RunAsync(TextReader input, TextWriter output)
    {
        var work = JsonSerializer.Deserialize<Work>(await input.ReadLineAsync() ?? "")!;

        // If the tool is killed, an endless loop must not outlive it.
        new Thread(() => Environment.Exit(input.Read())) { IsBackground = true }.Start();
        ScriptState start = await SetUpAsync(work.Notebooks);
        Environment.CurrentDirectory = work.Scratch;
        Console.SetIn(TextReader.Null);
        Console.SetOut(TextWriter.Null);
        Console.SetError(TextWriter.Null);

        await output.WriteLineAsync(Ready);
        foreach (Examination examination in work.Examinations)
            await output.WriteLineAsync(JsonSerializer.Serialize(await MarkAsync(examination, start)));
    }

    private static async Task<ScriptState> SetUpAsync(string notebooks)
    {
        using var runner = new NotebookRunner(notebooks);
        var events = await runner.SubmitAsync($"#!import {Workbook.SetupScript}");
        if (events.Select(CellOutput.Failure).OfType<string>().FirstOrDefault() is { } failure)
            throw new InvalidOperationException(failure);

        // There is no cell in which to show progress.
        Notebook.Connect((_, _, _) => { }, () => (_ => { }, CancellationToken.None));
        return await runner.State.ContinueWithAsync(Piece.AllWorked);
    }

    // Each examination starts afresh, so none sees another's tests.
    private static async Task<Mark> MarkAsync(Examination examination, ScriptState start)
    {
        ScriptState state = start;
        CellVerdicts? verdicts = null;
        foreach (Step step in examination.Steps)
        {
            if (step.Label == Examination.Tests)
                verdicts ??= CellVerdicts.Gather();
            var (after, error) = await state.TryAsync(step.Code);
            if (after is null && !step.IsOptional)
            {
                bool isUnwritten = error!.StartsWith(nameof(NotImplementedException), StringComparison.Ordinal);
                return new(isUnwritten ? Result.Unanswered : Result.Error, $"In {step.Label}:\n{error}");
            }

            state = after ?? state;
        }

        Feedback? feedback = verdicts is null
            ? Piece.All.Single(piece => piece.Name == examination.Check).Check(state.ScriptsSince(start))
            : verdicts.Given.FirstOrDefault(given => given.Exercise == examination.Check).Feedback;
        return feedback is null ? new(Result.Error, "The check did not run.") : Mark.Of(feedback);
    }

    /// <summary>The workbook's notebooks folder, the folder to run in, and what to run.</summary>
    internal sealed record Work(string Notebooks, string Scratch, IReadOnlyList<Examination> Examinations);
}
