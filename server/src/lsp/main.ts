// The entry point of the language server.
import { serve } from './server';

serve();
