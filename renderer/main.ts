import { type Catalog, setLanguage } from '../common/language/translate';
import './styles/theme.css';
import './styles/base.css';
import './styles/shared.css';
import './styles/list.css';
import './styles/menu.css';
import { invoke } from './bridge/invoke';

// The app's modules translate their tables as they load, so the language comes first.
const { language, formats, catalog } = await invoke('app:language');
setLanguage(formats, JSON.parse(catalog) as Catalog | null);
document.documentElement.lang = language;
await import('./app');
