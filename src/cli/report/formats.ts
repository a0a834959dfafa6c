import { formatGithub } from './github';
import { Report } from './report';
import { formatSarif } from './sarif';
import { formatText } from './text';

export const FORMATS = {
  text: formatText,
  json: ({ findings }: Report): string => `${JSON.stringify({ findings }, undefined, 2)}\n`,
  sarif: formatSarif,
  github: formatGithub,
};
