const RULES = 'https://docs.aws.amazon.com/dms/latest/userguide/CHAP_Tasks.CustomizingTasks.TableMapping.SelectionTransformation';

export const AWS_PAGES = {
  overview: `${RULES}.html`,
  selections: `${RULES}.Selections.html`,
  transformations: `${RULES}.Transformations.html`,
  expressions: `${RULES}.Expressions.html`,
  tableSettings: `${RULES}.Tablesettings.html`,
  filters: 'https://docs.aws.amazon.com/dms/latest/userguide/CHAP_Tasks.CustomizingTasks.Filters.html',
  templateQuotas: 'https://docs.aws.amazon.com/AWSCloudFormation/latest/UserGuide/cloudformation-limits.html',
};
