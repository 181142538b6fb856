import renderReference from 'swagger-ui-dist/swagger-ui-es-bundle.js';
import 'swagger-ui-dist/swagger-ui.css';

renderReference({
  url: '/api/openapi.json',
  dom_id: '#reference',
  deepLinking: true,
  filter: true,
  tagsSorter: 'alpha',
  defaultModelsExpandDepth: 0,
  // Otherwise it sends the document's address to swagger.io.
  validatorUrl: null,
});
