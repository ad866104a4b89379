import { checkCase } from '../../support/cases';

checkCase('import-unquoted', 'T.thy:2');
