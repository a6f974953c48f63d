namespace MaNotebooks.Book.EditorSetup;

internal static class WorkbookFolder
{
    extension(Workbook workbook)
    {
        /// <summary>
        /// The folder that an editor opens, which holds the notebooks' folder, the manifest and the settings.
        /// </summary>
        public string Root => Path.GetFullPath(Path.Combine(workbook.Notebooks, ".."));

        /// <summary>The chapters, and the reader's own notebooks in any subfolder, without Jupyter's backups.</summary>
        public IEnumerable<string> EveryNotebook =>
            Directory.GetFiles(workbook.Notebooks, "*.ipynb", new EnumerationOptions { RecurseSubdirectories = true })
                .Where(path => !path.Contains(".ipynb_checkpoints", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal);
    }
}
