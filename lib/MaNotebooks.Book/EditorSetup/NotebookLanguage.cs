namespace MaNotebooks.Book.EditorSetup;

/// <summary>
/// The language that a notebook names for its cells. Polyglot Notebooks saves a name of its own there, which VS Code
/// knows only while that extension is installed. Without it, VS Code passes over every cell in silence.
/// </summary>
internal static class NotebookLanguage
{
    public const string Name = "csharp";

    private static readonly string[] Fields = ["metadata/language_info/name", "cells/metadata/vscode/languageId"];

    public static bool NeedsMending(string path) =>
        IsInCSharp(path) && PolyglotsNames(File.ReadAllBytes(path)).Length > 0;

    /// <summary>Changes those names, and no other byte.</summary>
    public static void Mend(string path)
    {
        byte[] saved = File.ReadAllBytes(path);
        JsonFile.Replace(path, saved, PolyglotsNames(saved), $"\"{Name}\"");
    }

    private static bool IsInCSharp(string path) =>
        $"{JsonFile.ReadObject(path).At("metadata", "kernelspec", "name")}"
            .StartsWith(JupyterKernels.UsualName, StringComparison.Ordinal);

    private static Range[] PolyglotsNames(byte[] notebook) => JsonFile.Find(notebook, Fields, "\"polyglot-notebook\"");
}
