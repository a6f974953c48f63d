namespace MaNotebooks.Book.EditorSetup;

internal static class WorkbookFolder
{
    extension(Workbook workbook)
    {
        /// <summary>
        /// The folder that an editor opens, which holds the notebooks' folder, the manifest and the settings.
        /// </summary>
        public string Root => Path.GetFullPath(Path.Combine(workbook.Notebooks, ".."));
    }
}
